namespace UavOnboard.SimHost.Commands;

/// <summary>What a command returns to the shell.</summary>
internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Bad input, or a run that failed.</summary>
    public const int Failed = 1;

    /// <summary>No plan can serve the field.</summary>
    public const int Infeasible = 2;
}
