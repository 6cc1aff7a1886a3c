using System.Text.Json.Nodes;

namespace UavOnboard.SimHost.Output;

/// <summary>Prints the one object of <c>--json</c>.</summary>
internal static class JsonOutput
{
    /// <summary>One line of ASCII, with numbers in full precision.</summary>
    public static void Print(TextWriter output, JsonObject result) => output.WriteLine(result.ToJsonString());

    /// <summary>The number, or null for what JSON cannot hold: NaN and the infinities.</summary>
    public static JsonNode? Number(double? value) => value is double number && double.IsFinite(number) ? number : null;
}
