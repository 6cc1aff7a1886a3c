using System.CommandLine;
using UavOnboard.SimHost.Commands;

namespace UavOnboard.SimHost.Studies;

/// <summary>The options of a command that works through many seeded fields.</summary>
internal sealed class BatchOptions
{
    private readonly NumberOption<int> _seed =
        new("--seed", "N", "Chooses the fields. The same seed gives the same results.", 0, int.MaxValue, 1);
    private readonly NumberOption<int> _cores = new("--cores", "N", "How many cores to use. All of them unless said.", 1, 1024);

    public BatchOptions(Command command)
    {
        command.Add(_seed);
        command.Add(_cores);
    }

    public int Seed(ParseResult parsed) => parsed.GetValue(_seed);

    public ParallelWork Work(ParseResult parsed) => new(
        parsed.GetResult(_cores) is null ? Environment.ProcessorCount : parsed.GetValue(_cores),
        parsed.Error(),
        redraws: ReferenceEquals(parsed.Error(), Console.Error) && !Console.IsErrorRedirected);
}
