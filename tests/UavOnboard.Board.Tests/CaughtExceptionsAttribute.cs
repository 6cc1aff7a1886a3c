using System.Collections.Concurrent;
using System.Reflection;
using UavOnboard.Board.Tests;
using UavOnboard.BoardModel.Metering;
using Xunit.v3;

[assembly: CaughtExceptions]

namespace UavOnboard.Board.Tests;

/// <summary>
/// The control loop catches every exception and carries on, which would hide the board's division by zero from a test.
/// This fails any test during which rewritten code caught one.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class CaughtExceptionsAttribute : BeforeAfterTestAttribute
{
    private static readonly ConcurrentDictionary<string, ConcurrentQueue<Exception>> ByTest = new();

    static CaughtExceptionsAttribute() => Meter.ExceptionCaught += exception => InThisTest.Enqueue(exception);

    /// <summary>Every exception that rewritten code has caught during the running test, on any of its threads.</summary>
    private static ConcurrentQueue<Exception> InThisTest => ByTest.GetOrAdd(TestContext.Current.Test?.UniqueID ?? "", _ => []);

    public static void AssertNoDivisionByZero()
    {
        if (InThisTest.OfType<DivideByZeroException>().FirstOrDefault() is { } division)
        {
            Assert.Fail($"The core caught a division by zero: {division}");
        }
    }

    public override void After(MethodInfo methodUnderTest, IXunitTest test)
    {
        if (!methodUnderTest.IsDefined(typeof(ExpectsDivisionByZeroAttribute)))
        {
            AssertNoDivisionByZero();
        }
    }
}

/// <summary>Marks a test of the checks themselves, which divides by zero on purpose.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ExpectsDivisionByZeroAttribute : Attribute;
