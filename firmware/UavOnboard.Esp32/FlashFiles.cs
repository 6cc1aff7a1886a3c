namespace UavOnboard.Esp32;

/// <summary>The files on the internal flash. They outlive an update, so their names and formats are fixed.</summary>
internal static class FlashFiles
{
    /// <summary>The network key as <see cref="KeyBytes"/> raw bytes, written by flash.sh.</summary>
    public const string Key = @"I:\network-key.bin";

    public const int KeyBytes = 32;

    /// <summary>One of the core's storage slots, byte for byte.</summary>
    public static string Slot(int slot) => @"I:\slot-" + slot + ".bin";
}
