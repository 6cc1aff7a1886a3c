using System;

namespace UavOnboard.Control.Service;

/// <summary>
/// Sorts indices by their keys, in steps. It starts from the last order, so keys that changed little cost little.
/// </summary>
internal sealed class Ranking
{
    /// <summary>Indices of the keys, least key first.</summary>
    public readonly short[] Order;

    private const int CostPerStep = 3000;
    private const int CostInPlace = 30;
    private const int CostToMove = 230;

    private readonly float[] _keys;
    private int _count;
    private int _sorted;

    public Ranking(float[] keys)
    {
        _keys = keys;
        Order = new short[keys.Length];
    }

    public bool IsSorted => _sorted >= _count;

    public void Start(int count)
    {
        if (count != _count)
        {
            for (int i = 0; i < count; i++)
            {
                Order[i] = (short)i;
            }
        }

        _count = count;
        _sorted = 1;
    }

    /// <summary>Places some more indices, and returns about how many instructions that took.</summary>
    public int Step()
    {
        float[] keys = _keys;
        short[] order = Order;
        int cost = 0;
        int sorted = _sorted;
        for (; sorted < _count && cost < CostPerStep; sorted++)
        {
            short index = order[sorted];
            float key = keys[index];
            if (keys[order[sorted - 1]] <= key)
            {
                cost += CostInPlace;
                continue;
            }

            int low = 0;
            int high = sorted - 1;
            while (low < high)
            {
                int middle = (low + high) >> 1;
                if (keys[order[middle]] <= key)
                {
                    low = middle + 1;
                }
                else
                {
                    high = middle;
                }
            }

            Array.Copy(order, low, order, low + 1, sorted - low);
            order[low] = index;
            cost += CostToMove;
        }

        _sorted = sorted;
        return cost;
    }
}
