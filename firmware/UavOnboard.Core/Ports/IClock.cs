namespace UavOnboard.Ports;

/// <summary>A monotonic clock.</summary>
public interface IClock
{
    /// <summary>Milliseconds from any origin. It wraps around, so only differences have meaning.</summary>
    int Milliseconds { get; }
}
