using System.CommandLine;
using UavOnboard.SimHost.Commands;
using UavOnboard.SimHost.Output;

namespace UavOnboard.SimHost.Links;

/// <summary><c>uav-sim key</c>.</summary>
internal static class KeyCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The key file to make. It must not exist yet." };
        Command command = new Command("key", "Make a network key, which a board and its nodes share.") { file }
            .WithExamples("uav-sim key network.key");
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            KeyFile.Create(path);
            parsed.Output().WriteLine(
                $"Wrote {SafeText.ForTerminal(path)}. Keep it secret: whoever has it can move the aircraft within its limits.");
        });
        return command;
    }
}
