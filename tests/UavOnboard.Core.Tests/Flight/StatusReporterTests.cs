using System.Text;
using UavOnboard.Control;

namespace UavOnboard.Core.Tests.Flight;

public class StatusReporterTests
{
    private readonly StatusReporter _status = new();

    [Theory]
    [InlineData(0, 2, "0")]
    [InlineData(120, 3, "120")]
    [InlineData(-16.5, 2, "-16.5")]
    [InlineData(0.0504, 3, "0.05")]
    [InlineData(9.996, 2, "10")]
    [InlineData(-0.004, 2, "0")]
    [InlineData(1999999999.25, 6, "1999999999.25")]
    [InlineData(1e300, 1, "?")]
    [InlineData(double.NegativeInfinity, 1, "?")]
    [InlineData(double.NaN, 1, "?")]
    public void Numbers_are_rounded_and_lose_trailing_zeros(double number, int decimals, string expected)
    {
        _status.Begin(Severity.Info).Add(number, decimals).Send();

        Assert.Equal([expected], TakeAll());
    }

    [Fact]
    public void A_long_line_is_cut_and_a_full_queue_keeps_the_newest()
    {
        for (int i = 10; i < 30; i++)
        {
            _status.Begin(Severity.Info).Add(i).Add(new string('x', 60)).Add(7).Send();
        }

        Assert.Equal(Enumerable.Range(22, 8).Select(i => i + new string('x', 48)), TakeAll());
    }

    private IEnumerable<string> TakeAll()
    {
        byte[] line = new byte[StatusReporter.LineBytes];
        while (_status.TryTake(line, 0))
        {
            yield return Encoding.ASCII.GetString(line.AsSpan(1)).TrimEnd('\0');
        }
    }
}
