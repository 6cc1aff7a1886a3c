namespace UavOnboard.Ports;

/// <summary>
/// Numbered slots of non-volatile memory. The settings use 0 and 1.
/// A power cut during a write may leave anything in that slot, and leaves the others whole.
/// </summary>
public interface IStorage
{
    /// <summary>Copies as much of a slot as fits, and returns how many bytes: 0 for an empty slot.</summary>
    int Read(int slot, byte[] buffer);

    /// <summary>Replaces a slot with the first <paramref name="count"/> bytes. False when the write failed.</summary>
    bool Write(int slot, byte[] buffer, int count);
}
