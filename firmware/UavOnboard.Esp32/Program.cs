using System;
using System.Device.Gpio;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using UavOnboard.Control;
using UavOnboard.Ports;

namespace UavOnboard.Esp32;

/// <summary>Joins the core to the board, and runs its loop.</summary>
internal static class Program
{
    private const int NodeCapacity = 128;
    private const int FlightBaud = 115200;
    private const int RadioBaud = 115200;

    // An exception that gets out of here ends this thread alone, and the watchdog then restarts the chip.
    public static void Main()
    {
        var gpio = new GpioController();
        var watchdog = Watchdog.Start(new OutputPin(gpio, Pins.WatchdogFeed));
        var led = new StatusLed(new OutputPin(gpio, Pins.StatusLed));
        var clock = new BoardClock();

        // COM1 belongs to the debugger.
        Configuration.SetPinFunction(Pins.FlightTx, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(Pins.FlightRx, DeviceFunction.COM2_RX);
        Configuration.SetPinFunction(Pins.RadioTx, DeviceFunction.COM3_TX);
        Configuration.SetPinFunction(Pins.RadioRx, DeviceFunction.COM3_RX);
        var flight = new PacedLine(new Uart("COM2", FlightBaud), clock, FlightBaud);
        var radio = new PacedLine(new Uart("COM3", RadioBaud), clock, RadioBaud);

        var ports = new BoardPorts
        {
            Flight = flight,
            Radio = radio,
            Antenna = new AntennaPins(gpio),
            Clock = clock,
            Storage = new FlashStorage(),
            Entropy = new HardwareEntropy(),
            Authenticator = NativeAuthenticator.FromStoredKey(),
        };
        var controller = new OnboardController(ports, NodeCapacity);

        // Compacting leaves all free memory in one piece, for the call frames and the little garbage to come.
        Console.WriteLine("UavOnboard started. Free heap in bytes: " + nanoFramework.Runtime.Native.GC.Run(true));

        int dueMilliseconds = clock.Milliseconds;
        while (true)
        {
            int faults = controller.FaultCount;
            controller.Tick();
            flight.Drain();
            radio.Drain();

            // A loop that faults in every pass is as stuck as one that hangs.
            if (controller.FaultCount == faults)
            {
                watchdog.Feed();
            }

            int now = clock.Milliseconds;
            led.Show(controller, ports.Authenticator != null, now);
            dueMilliseconds = SleepUntil(dueMilliseconds + OnboardController.TickMilliseconds, now);
        }
    }

    /// <summary>Returns when the next pass counts as starting. Time lost to a long pass is not made up.</summary>
    private static int SleepUntil(int dueMilliseconds, int now)
    {
        if (dueMilliseconds - now <= 0)
        {
            return now;
        }

        Thread.Sleep(dueMilliseconds - now);
        return dueMilliseconds;
    }
}
