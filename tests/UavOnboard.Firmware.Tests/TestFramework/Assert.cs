// In the device tests' own namespace, so that it is found before xunit's class of the same name.
namespace UavOnboard.DeviceTests;

/// <summary>nanoFramework's assertions, on xunit's.</summary>
internal static class Assert
{
    public static void AreEqual(int expected, int actual) => Xunit.Assert.Equal(expected, actual);

    public static void IsFalse(bool condition) => Xunit.Assert.False(condition);

    public static void IsTrue(bool condition, string? message = null) => Xunit.Assert.True(condition, message);
}
