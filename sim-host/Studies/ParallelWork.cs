using System.Collections.Concurrent;

namespace UavOnboard.SimHost.Studies;

/// <summary>Runs independent pieces of work on several cores, shows how far it is, and keeps the results in order.</summary>
/// <param name="redraws">
/// Whether <paramref name="progress"/> is a terminal, where one line can be written again and again.
/// </param>
internal sealed class ParallelWork(int cores, TextWriter progress, bool redraws)
{
    public TResult[] Map<TItem, TResult>(string label, IReadOnlyList<TItem> items, Func<TItem, TResult> work)
    {
        var results = new TResult[items.Count];
        var gate = new Lock();
        int updates = redraws ? 100 : 4;
        long done = 0;

        // Pieces differ a thousandfold in cost, so they are handed out one at a time.
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, items.Count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = cores },
            index =>
            {
                results[index] = work(items[index]);
                lock (gate)
                {
                    done++;
                    if (done * updates / items.Count > (done - 1) * updates / items.Count)
                    {
                        string end = redraws && done < items.Count ? "\r" : Environment.NewLine;
                        progress.Write($"{label}: {done} of {items.Count} ({100 * done / items.Count} %){end}");
                    }
                }
            });
        return results;
    }
}
