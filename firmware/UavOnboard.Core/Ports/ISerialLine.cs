namespace UavOnboard.Ports;

/// <summary>A serial line. Neither call waits for the other end.</summary>
public interface ISerialLine
{
    /// <summary>Copies up to <paramref name="count"/> bytes that have arrived, and returns how many: 0 for none.</summary>
    int Read(byte[] buffer, int offset, int count);

    /// <summary>Queues bytes for sending. A line that is down or full drops them.</summary>
    void Write(byte[] buffer, int offset, int count);
}
