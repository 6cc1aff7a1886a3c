using UavOnboard.Ports;

namespace UavOnboard.SimHost.World;

internal static class SerialLines
{
    /// <summary>Drops what arrived while a device was off.</summary>
    public static void Discard(this ISerialLine line)
    {
        byte[] buffer = new byte[1024];
        while (line.Read(buffer, 0, buffer.Length) > 0)
        {
        }
    }
}
