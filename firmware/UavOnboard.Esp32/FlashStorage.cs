using System.IO;
using UavOnboard.Ports;

namespace UavOnboard.Esp32;

/// <summary>A file for each slot, on littlefs: it spreads wear, and a power cut cannot harm another file.</summary>
internal sealed class FlashStorage : IStorage
{
    /// <summary>Copies as much of a file as fits, and returns how many bytes: 0 when it is missing or unreadable.</summary>
    public static int ReadFile(string path, byte[] buffer)
    {
        if (!File.Exists(path))
        {
            return 0;
        }

        try
        {
            // The driver returns early only at the end of the file.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read);
            return file.Read(buffer, 0, buffer.Length);
        }
        catch (IOException)
        {
            return 0;
        }
    }

    public int Read(int slot, byte[] buffer) => ReadFile(FlashFiles.Slot(slot), buffer);

    public bool Write(int slot, byte[] buffer, int count)
    {
        try
        {
            using var file = new FileStream(FlashFiles.Slot(slot), FileMode.Create, FileAccess.Write);
            file.Write(buffer, 0, count);

            // littlefs commits on closing, and Dispose would hide a failure to.
            file.Close();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
