using System.Device.Gpio;
using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using UavOnboard.Ports;

namespace UavOnboard.Esp32;

/// <summary>The outputs of both antennas. There is no pulse, and no line is driven, until the core asks.</summary>
internal sealed class AntennaPins : IAntennaPins
{
    private const int PulseHertz = 50;
    private const int DutySteps = 10000;
    private const int StepMicroseconds = 1000000 / PulseHertz / DutySteps;

    private readonly PwmChannel _pulse;
    private readonly OutputPin[] _lines;

    public AntennaPins(GpioController gpio)
    {
        Configuration.SetPinFunction(Pins.AntennaPulse, DeviceFunction.PWM1);
        _pulse = PwmChannel.CreateFromPin(Pins.AntennaPulse, PulseHertz, 0);
        _pulse.Start();
        _lines = new[]
        {
            new OutputPin(gpio, Pins.AntennaLine0),
            new OutputPin(gpio, Pins.AntennaLine1),
            new OutputPin(gpio, Pins.AntennaLine2),
        };
    }

    // The driver truncates duty × 10,000. Without the half step, rounding error would cost some widths a whole one.
    public void SetPulse(int microseconds) => _pulse.DutyCycle = ((microseconds / StepMicroseconds) + 0.5) / DutySteps;

    public void SetLines(int pattern)
    {
        for (int line = 0; line < _lines.Length; line++)
        {
            _lines[line].Set(((pattern >> line) & 1) == 1);
        }
    }
}
