using UavOnboard.Ports;

namespace UavOnboard.DeviceTests;

internal sealed class SteppedClock : IClock
{
    public int Milliseconds { get; set; }
}
