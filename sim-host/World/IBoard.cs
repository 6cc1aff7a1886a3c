using UavOnboard.Ports;

namespace UavOnboard.SimHost.World;

/// <summary>The controller's board as the world sees it: firmware in this process, or a board on two serial ports.</summary>
internal interface IBoard
{
    /// <summary>Reading gives what the board sent to the flight controller, and writing sends to the board.</summary>
    ISerialLine FlightPort { get; }

    /// <summary>The same for its control radio.</summary>
    ISerialLine RadioPort { get; }

    /// <summary>The full cone that the antenna has now.</summary>
    double BeamDegrees { get; }

    /// <summary>Advances to a time since the start of the flight.</summary>
    void Step(double seconds);
}
