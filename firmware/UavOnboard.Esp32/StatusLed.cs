using UavOnboard.Control;

namespace UavOnboard.Esp32;

/// <summary>Flashes the controller's state. No pattern is steady, so a steady light means that the loop is not running.</summary>
internal sealed class StatusLed
{
    // A bit for each 128 ms, lowest first.
    private const int NoAutopilot = 0b0000_0000_0000_0001;
    private const int StandingBy = 0b0000_0000_0000_1001;
    private const int Hindered = 0b0000_0000_0100_1001;
    private const int Steering = 0b0011_1111_1111_1111;
    private const int NoKey = 0b0101_0101_0101_0101;

    private readonly OutputPin _pin;

    public StatusLed(OutputPin pin)
    {
        _pin = pin;
        pin.Set(true);
    }

    public void Show(OnboardController controller, bool hasKey, int nowMilliseconds)
    {
        int pattern = hasKey ? PatternOf(controller) : NoKey;
        _pin.Set(((pattern >> ((nowMilliseconds >> 7) & 15)) & 1) == 1);
    }

    private static int PatternOf(OnboardController controller) => controller.State switch
    {
        ControllerState.NoAutopilot => NoAutopilot,
        ControllerState.UnsupportedAutopilot or ControllerState.OutsideLimits => Hindered,
        ControllerState.TargetRefused or ControllerState.Fault or ControllerState.Lagging => Hindered,
        _ => controller.IsSteering ? Steering : StandingBy,
    };
}
