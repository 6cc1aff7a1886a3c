namespace UavOnboard.Esp32;

/// <summary>The GPIO numbers on an ESP32-DevKitC. The pin map and the diagram in hardware/ are tested against them.</summary>
internal static class Pins
{
    public const int FlightTx = 25;
    public const int FlightRx = 26;
    public const int RadioTx = 32;
    public const int RadioRx = 33;
    public const int AntennaPulse = 27;
    public const int AntennaLine0 = 18;
    public const int AntennaLine1 = 19;
    public const int AntennaLine2 = 21;
    public const int WatchdogFeed = 22;
    public const int StatusLed = 23;
}
