// Signatures from nanoFramework.Hardware.Esp32 1.6.37, for compiling only.
namespace nanoFramework.Hardware.Esp32;

public enum DeviceFunction
{
    COM2_TX = 0x30200,
    COM2_RX = 0x30201,
    COM3_TX = 0x30300,
    COM3_RX = 0x30301,
    PWM1 = 0x40100,
}

public class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => throw null;
}

public class HighResTimer
{
    public static ulong GetCurrent() => throw null;
}
