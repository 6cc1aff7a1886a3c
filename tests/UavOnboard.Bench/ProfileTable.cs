using UavOnboard.BoardModel.Metering;
using UavOnboard.Planning;

namespace UavOnboard.Bench;

internal static class ProfileTable
{
    public static Profile Sum(IEnumerable<Profile> profiles)
    {
        var sum = new Profile(typeof(Planner).Assembly);
        foreach (Profile profile in profiles)
        {
            sum.Add(profile);
        }

        return sum;
    }

    /// <summary>Prints the methods with the most instructions of their own, and all that allocate.</summary>
    /// <param name="per">What the totals are divided by: the number of solves, or of seconds.</param>
    public static void Print(TextWriter output, string title, Profile profile, int rows, double per = 1)
    {
        output.WriteLine();
        output.WriteLine($"{title}: {profile.Instructions / per:N0} instructions");
        output.WriteLine($"{"method",-44}{"own",10}{"share",8}{"with callees",14}{"calls",10}{"largest call",14}{"bytes",8}");
        foreach ((string name, MethodCost cost) in profile.Methods.OrderByDescending(method => method.Cost.OwnInstructions)
            .Where((method, rank) => rank < rows || method.Cost.AllocatedBytes > 0))
        {
            output.WriteLine(
                $"{name,-44}{cost.OwnInstructions / per,10:N0}{(double)cost.OwnInstructions / profile.Instructions,8:P1}"
                + $"{cost.Instructions / per,14:N0}{cost.Calls / per,10:N1}"
                + $"{cost.LargestCall,14:N0}{cost.AllocatedBytes / per,8:0.#}");
        }
    }
}
