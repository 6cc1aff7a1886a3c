using UavOnboard.Ports;

namespace UavOnboard.SimHost.Links;

/// <summary>The board's non-volatile memory as a folder, with one file for each slot.</summary>
internal sealed class FolderStorage : IStorage
{
    private readonly string _folder;

    /// <exception cref="UserException">The folder cannot be made.</exception>
    public FolderStorage(string folder)
    {
        try
        {
            _folder = Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UserException($"Cannot keep the settings in {folder}: {error.Message}", error);
        }
    }

    public int Read(int slot, byte[] buffer)
    {
        try
        {
            using FileStream file = File.OpenRead(SlotPath(slot));
            return file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return 0;
        }
    }

    public bool Write(int slot, byte[] buffer, int count)
    {
        try
        {
            using FileStream file = File.Create(SlotPath(slot));
            file.Write(buffer, 0, count);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private string SlotPath(int slot) => Path.Combine(_folder, $"slot{slot}.bin");
}
