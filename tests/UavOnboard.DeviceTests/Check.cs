using nanoFramework.TestFramework;

namespace UavOnboard.DeviceTests;

/// <summary>Assertions that nanoFramework.TestFramework lacks.</summary>
internal static class Check
{
    // Only <= is used: on nanoCLR, >= is true for NaN.
    public static void Near(double expected, double actual, double tolerance) =>
        Assert.IsTrue(actual - expected <= tolerance && expected - actual <= tolerance, actual + " is not " + expected);

    public static void SameBytes(byte[] expected, Wire wire)
    {
        var actual = new byte[expected.Length + 1];
        Assert.AreEqual(expected.Length, wire.Read(actual, 0, actual.Length));
        for (int i = 0; i < expected.Length; i++)
        {
            Assert.IsTrue(expected[i] == actual[i], "Byte " + i + " differs.");
        }
    }
}
