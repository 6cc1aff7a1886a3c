using System.Globalization;
using UavOnboard.SimHost.Certification;

namespace UavOnboard.SimHost.Tests.Flight;

/// <summary>Fields to fly, as files.</summary>
internal static class FieldFiles
{
    /// <summary>The Intel lab's sensors, from the reference data, or a field of our own of much the same size.</summary>
    public static string Field(this ScratchFolder folder, string name) =>
        name == "intel-lab" ? Repository.SharedFile("fields/intel-lab.txt") : folder.Disc(48, 22, -35);

    /// <summary>Devices spread evenly over a disc whose centre is east of home.</summary>
    public static string Disc(this ScratchFolder folder, int count, double radiusMeters, double eastMeters = 40) => folder.Write(
        "disc.csv",
        "id,x_m,y_m\n" + string.Concat(FieldLayouts.Sunflower(count).Select((at, k) => string.Create(
            CultureInfo.InvariantCulture, $"n{k},{eastMeters + (radiusMeters * at.East):F2},{radiusMeters * at.North:F2}\n"))));
}
