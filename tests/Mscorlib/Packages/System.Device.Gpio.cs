// Signatures from nanoFramework.System.Device.Gpio 1.1.57, for compiling only.
namespace System.Device.Gpio;

public enum PinMode
{
    Output = 3,
}

public readonly struct PinValue
{
    public static implicit operator PinValue(bool value) => throw null;
}

public sealed class GpioController
{
    public GpioPin OpenPin(int pinNumber) => throw null;
}

public sealed class GpioPin
{
    private GpioPin() => throw null;

    public void SetPinMode(PinMode value) => throw null;
    public void Write(PinValue value) => throw null;
}
