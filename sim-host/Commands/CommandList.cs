using System.CommandLine;
using UavOnboard.SimHost.Faults;
using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Links;
using UavOnboard.SimHost.Links.Bench;
using UavOnboard.SimHost.Studies;

namespace UavOnboard.SimHost.Commands;

/// <summary>The commands of <c>uav-sim</c>, in the order in which help lists them.</summary>
internal static class CommandList
{
    public static RootCommand Create()
    {
        var root = new RootCommand("Plans and simulates a drone that collects data from IoT nodes.");
        root.WithExamples("uav-sim", "uav-sim plan docs/examples/orchard.csv --report plan.html", "uav-sim fly --help");

        Demonstration.AddTo(root);
        root.Add(PlanCommand.Create());
        root.Add(new FlyCommand());
        root.Add(new FaultsCommand());
        root.Add(new HilCommand());
        root.Add(new BoardCommand());
        root.Add(KeyCommand.Create());
        root.Add(StudyCommand.Create());
        root.Add(CasesCommand.Create());

        return root;
    }
}
