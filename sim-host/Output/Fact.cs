namespace UavOnboard.SimHost.Output;

/// <summary>One line of a summary, such as "Height" and "270 m". Both are plain text.</summary>
internal readonly record struct Fact(string Label, string Value);
