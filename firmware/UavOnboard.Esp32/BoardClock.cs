using nanoFramework.Hardware.Esp32;
using UavOnboard.Ports;

namespace UavOnboard.Esp32;

/// <summary>The chip's microsecond timer. Environment.TickCount64 steps by 10 ms, too coarse to pace a UART.</summary>
internal sealed class BoardClock : IClock
{
    public int Milliseconds => (int)((long)HighResTimer.GetCurrent() / 1000);
}
