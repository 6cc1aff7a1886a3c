using UavOnboard.NodeLink;

namespace UavOnboard.Core.Tests.NodeLink;

/// <summary>The exchange printed in docs/node-protocol.md. Its bytes were made from that page by a separate program.</summary>
internal static class Vectors
{
    public const int Session = 0x11223344;
    public const int BeaconStamp = 1000;
    public const int ReportStamp = 2393;

    private static readonly string Page = File.ReadAllText(Repository.File("docs/node-protocol.md"));

    public static byte[] Beacon => Read("beacon");

    public static byte[] Report => Read("report");

    public static byte[] Receipts => Read("receipts");

    public static byte[] Powers => Read("powers");

    /// <summary>The node of the exchange, just switched on.</summary>
    public static ReferenceNode NewNode(TestRadio radio)
    {
        var entropy = new TestEntropy(buffer => Convert.FromHexString("a1b2c3d4").CopyTo(buffer, 0));
        var node = new ReferenceNode(513, 2, radio, new TestKey(), entropy);
        node.Describe(-338_688_000, 1_512_093_000, 0.25);
        return node;
    }

    /// <summary>Takes the node through beacon, report and receipt. Its clock reads the same as the controller's.</summary>
    public static ReferenceNode JoinedNode(TestRadio radio)
    {
        ReferenceNode node = NewNode(radio);
        radio.Hear(Beacon);
        for (int now = BeaconStamp; now <= ReportStamp; now++)
        {
            node.Tick(now);
        }

        radio.Hear(Receipts);
        node.Tick(ReportStamp + 200);
        return node;
    }

    private static byte[] Read(string name)
    {
        string block = Page[(Page.IndexOf($"\n    {name}:", StringComparison.Ordinal) + name.Length + 6)..];
        return Convert.FromHexString(string.Concat(block.Split("\n\n")[0].Where(char.IsAsciiHexDigit)));
    }
}
