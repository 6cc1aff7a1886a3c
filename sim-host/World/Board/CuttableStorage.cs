using UavOnboard.Ports;

namespace UavOnboard.SimHost.World.Board;

/// <summary>Storage that can lose power in the middle of a write.</summary>
internal sealed class CuttableStorage(IStorage storage, Random random) : IStorage
{
    private const int LargestSlotBytes = 4096;

    /// <summary>Whether the next write is to be cut short.</summary>
    public bool CutsNextWrite { get; set; }

    /// <summary>True from the cut until the caller restores the power. Nothing is written meanwhile.</summary>
    public bool HasLostPower { get; set; }

    public int Read(int slot, byte[] buffer) => storage.Read(slot, buffer);

    public bool Write(int slot, byte[] buffer, int count)
    {
        if (!CutsNextWrite)
        {
            return !HasLostPower && storage.Write(slot, buffer, count);
        }

        (CutsNextWrite, HasLostPower) = (false, true);
        byte[] torn = new byte[LargestSlotBytes];
        int oldCount = storage.Read(slot, torn);
        int written = random.Next(count + 1);
        buffer.AsSpan(0, written).CopyTo(torn);

        // After the bytes that were written come the old ones, erased flash, noise or nothing.
        Span<byte> rest = torn.AsSpan(written..count);
        switch (random.Next(4))
        {
            case 0:
                count = Math.Max(written, oldCount);
                break;
            case 1:
                rest.Fill(byte.MaxValue);
                break;
            case 2:
                random.NextBytes(rest);
                break;
            default:
                count = written;
                break;
        }

        storage.Write(slot, torn, count);
        return false;
    }
}
