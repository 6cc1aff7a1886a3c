using UavOnboard.Ports;

namespace UavOnboard.SimHost.World.Board;

/// <summary>Non-volatile slots that last as long as this object.</summary>
internal sealed class MemoryStorage : IStorage
{
    private readonly Dictionary<int, byte[]> _slots = [];

    public int Read(int slot, byte[] buffer)
    {
        byte[] stored = _slots.GetValueOrDefault(slot, []);
        int count = Math.Min(stored.Length, buffer.Length);
        stored.AsSpan(0, count).CopyTo(buffer);
        return count;
    }

    public bool Write(int slot, byte[] buffer, int count)
    {
        _slots[slot] = buffer[..count];
        return true;
    }
}
