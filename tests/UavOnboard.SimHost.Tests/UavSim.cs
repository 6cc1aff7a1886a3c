using System.Text.Json.Nodes;
using UavOnboard.SimHost.Commands;

namespace UavOnboard.SimHost.Tests;

/// <summary>One run of the command line, inside the test process.</summary>
internal sealed record UavSim(int Status, string Output, string Error)
{
    /// <summary>Standard output, which must be one JSON object and nothing else.</summary>
    public JsonObject Json => JsonNode.Parse(Output)!.AsObject();

    public static UavSim Run(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status =
            CommandLine.RunAsync(arguments, output, error, TestContext.Current.CancellationToken).GetAwaiter().GetResult();
        return new UavSim(status, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit status 1, no result, and one line that holds each of <paramref name="parts"/>.</summary>
    public void AssertRefused(params string[] parts)
    {
        Assert.Equal((ExitStatus.Failed, ""), (Status, Output));
        string line = Assert.Single(Error.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries));
        Assert.All(parts, part => Assert.Contains(part, line, StringComparison.Ordinal));
    }
}
