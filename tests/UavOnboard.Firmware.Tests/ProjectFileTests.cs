using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace UavOnboard.Firmware.Tests;

/// <summary>`dotnet build` skips the .nfproj files, so these tests keep them from going stale.</summary>
public class ProjectFileTests
{
    private const string Core = "firmware/UavOnboard.Core.Nano/UavOnboard.Core.Nano.nfproj";
    private const string App = "firmware/UavOnboard.Esp32/UavOnboard.Esp32.nfproj";
    private const string DeviceTests = "tests/UavOnboard.DeviceTests/UavOnboard.DeviceTests.nfproj";

    public static TheoryData<string> Projects => [Core, App, DeviceTests];

    [Theory]
    [MemberData(nameof(Projects))]
    public void References_are_to_the_pinned_packages(string project)
    {
        var referenced = Elements(project, "HintPath").Select(path => path.Value.Split('\\')[^3]).Distinct();

        Assert.Equal(Pinned(project).Order(), referenced.Order());
    }

    [Fact]
    public void The_projects_agree_on_every_version()
    {
        Assert.Subset(Pinned(App), Pinned(Core));
        Assert.Subset(Pinned(DeviceTests), Pinned(Core));
    }

    [Fact]
    public void The_compile_check_is_against_the_pinned_versions()
    {
        string mscorlib = Elements("tests/Mscorlib/Directory.Build.props", "CoreLibraryVersion").Single().Value;
        var declared = Directory.GetFiles(Repository.File("tests/Mscorlib/Packages"), "*.cs")
            .Append(Repository.File("tests/Mscorlib/System.Math/Math.cs"))
            .Select(file => Regex.Match(File.ReadAllText(file), @"(nanoFramework\.\S+) (\d+\.\d+\.\d+)").Result("$1.$2"))
            .Append($"nanoFramework.CoreLibrary.{mscorlib}");

        Assert.Subset(Pinned(App).Union(Pinned(DeviceTests)).ToHashSet(), declared.ToHashSet());
    }

    [Fact]
    public void Every_device_test_is_in_its_project()
    {
        var listed = Elements(DeviceTests, "Compile").Select(item => Beside(DeviceTests, (string)item.Attribute("Include")!))
            .ToHashSet();

        Assert.Subset(listed, Directory.GetFiles(Beside(DeviceTests, "."), "*.cs").ToHashSet());
        Assert.All(listed, file => Assert.True(File.Exists(file), file));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_solution_builds_it_in_the_Board_configuration_alone(string project)
    {
        string guid = Elements(project, "ProjectGuid").Single().Value;
        var lines = File.ReadLines(Repository.File("UavOnboard.sln"))
            .Where(line => line.Contains(guid, StringComparison.Ordinal)).ToList();

        Assert.Contains(project.Replace('/', '\\'), lines[0]);
        Assert.Equal(
            [$"{guid}.Board|Any CPU.Build.0 = Release|Any CPU"],
            lines.Where(line => line.Contains("Build.0", StringComparison.Ordinal)).Select(line => line.Trim()));
    }

    private static string Beside(string project, string path) =>
        Path.GetFullPath(Path.Combine(Repository.File(project), "..", path.Replace('\\', '/')));

    private static IEnumerable<XElement> Elements(string file, string name) =>
        XDocument.Load(Repository.File(file)).Descendants().Where(element => element.Name.LocalName == name);

    private static HashSet<string> Pinned(string project) =>
        Elements(Beside(project, "packages.config"), "package")
            .Select(pin => $"{(string?)pin.Attribute("id")}.{(string?)pin.Attribute("version")}").ToHashSet();
}
