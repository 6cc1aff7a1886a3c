namespace UavOnboard.Control;

/// <summary>The values of MAV_SEVERITY in use. Ground stations show, and often speak, warnings and errors.</summary>
public enum Severity
{
    Error = 3,
    Warning = 4,
    Notice = 5,
    Info = 6,
}
