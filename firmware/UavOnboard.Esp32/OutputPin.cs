using System.Device.Gpio;

namespace UavOnboard.Esp32;

/// <summary>A push-pull output. It floats until it is first set, so that a resistor decides its level during the start.</summary>
internal sealed class OutputPin
{
    private readonly GpioPin _pin;
    private bool _isDriven;
    private bool _isHigh;

    public OutputPin(GpioController gpio, int number) => _pin = gpio.OpenPin(number);

    public void Set(bool high)
    {
        if (!_isDriven)
        {
            _pin.SetPinMode(PinMode.Output);
        }

        // Only changes are written: PinValue is a struct, and nanoCLR allocates those.
        if (!_isDriven || high != _isHigh)
        {
            _pin.Write(high);
            _isDriven = true;
            _isHigh = high;
        }
    }

    public void Toggle() => Set(!_isHigh);
}
