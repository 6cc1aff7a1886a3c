// Signatures from nanoFramework.TestFramework 3.0.77, for compiling only.
using System;

namespace nanoFramework.TestFramework;

[AttributeUsage(AttributeTargets.Class)]
public class TestClassAttribute : Attribute
{
}

[AttributeUsage(AttributeTargets.Method)]
public class TestMethodAttribute : Attribute
{
}

public sealed class Assert
{
    public static void AreEqual(int expected, int actual, string message = "") => throw null;
    public static void IsFalse(bool condition, string message = "") => throw null;
    public static void IsTrue(bool condition, string message = "") => throw null;
}

public static class OutputHelper
{
    public static void WriteLine(string message) => throw null;
}
