using System.CommandLine;
using UavOnboard.SimHost.Links;

namespace UavOnboard.SimHost.Commands;

/// <summary>The commands of <c>uav-sim</c>, in the order in which help lists them.</summary>
internal static class CommandList
{
    public static RootCommand Create()
    {
        var root = new RootCommand("Plans and simulates a drone that collects data from IoT nodes.");
        root.WithExamples("uav-sim", "uav-sim plan field.csv --report plan.html", "uav-sim fly --help");

        root.Add(PlanCommand.Create());
        root.Add(KeyCommand.Create());

        return root;
    }
}
