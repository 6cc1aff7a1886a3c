namespace UavOnboard.Ports;

/// <summary>The pins that set the beam: one PWM output, and three select lines.</summary>
public interface IAntennaPins
{
    /// <summary>Sets the width of the 50 Hz pulse. The hardware's step is 2 µs.</summary>
    void SetPulse(int microseconds);

    /// <summary>Sets the select lines to the low three bits of <paramref name="pattern"/>.</summary>
    void SetLines(int pattern);
}
