using System;
using System.Threading;
using nanoFramework.Runtime.Native;

namespace UavOnboard.Esp32;

/// <summary>
/// Restarts the chip when the loop spins, blocks or has died of an exception. The stock image enables no watchdog, so
/// this is a thread, which the interpreter schedules whatever the loop does. It feeds a supervisor chip in turn, if one
/// is fitted, for the case that the interpreter itself stops.
/// </summary>
internal sealed class Watchdog
{
    // The supervisor chip may fire after 0.9 s.
    private const int CheckMilliseconds = 250;

    // Long enough for nanoff to reach a board that fails at every start.
    private const int StartMilliseconds = 15000;

    // Twenty times the estimate for the longest pass.
    private const int PassMilliseconds = 2000;

    // Let go before restarting: even a call needs memory, and the heap may be full.
    private readonly object[] _reserve = { new byte[1024] };
    private readonly OutputPin _supervisor;
    private bool _fed;

    private Watchdog(OutputPin supervisor) => _supervisor = supervisor;

    public static Watchdog Start(OutputPin supervisor)
    {
        var watchdog = new Watchdog(supervisor);
        new Thread(watchdog.Watch) { Priority = ThreadPriority.Highest }.Start();
        return watchdog;
    }

    /// <summary>Says that a pass has gone well.</summary>
    public void Feed() => _fed = true;

    private void Watch()
    {
        try
        {
            WaitForStall();
        }
        catch (OutOfMemoryException)
        {
            // A heap too full to toggle a pin is a reason to restart too.
        }

        _reserve[0] = null;
        Power.RebootDevice();
    }

    // Counting checks, and not time, keeps a debugger's pause from looking like a stall.
    private void WaitForStall()
    {
        int leftMilliseconds = StartMilliseconds;
        while (leftMilliseconds > 0)
        {
            _supervisor.Toggle();
            Thread.Sleep(CheckMilliseconds);
            leftMilliseconds = _fed ? PassMilliseconds : leftMilliseconds - CheckMilliseconds;
            _fed = false;
        }
    }
}
