using UavOnboard.Antenna;
using UavOnboard.Control.Service;
using UavOnboard.Core.Tests.Service;
using UavOnboard.Settings;

namespace UavOnboard.Core.Tests.Antenna;

public class AntennaTests
{
    private readonly TestPins _pins = new();

    [Fact]
    public void The_default_table_steps_by_under_one_percent_for_each_two_microseconds()
    {
        AntennaCalibration table = new ServiceModel(new SettingValues(), _pins).Antenna.Calibration;

        Assert.Equal((5, 179), (table.BeamDegrees(0), table.BeamDegrees(table.LastPosition)));
        for (int position = 1; position <= table.LastPosition; position++)
        {
            Assert.Equal(2, table.PulseMicroseconds(position) - table.PulseMicroseconds(position - 1));
            Assert.InRange(table.BeamDegrees(position) / table.BeamDegrees(position - 1), 1.001, 1.01);
        }
    }

    [Theory]
    [InlineData(AntennaKind.Pwm)]
    [InlineData(AntennaKind.Switched)]
    public void Rounding_up_finds_the_beam_that_a_scan_of_all_positions_finds(AntennaKind kind)
    {
        AntennaCalibration table = Table(kind, (2000, 8), (1701, 30), (1690, 31), (1000, 120));
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            double wanted = random.NextDouble() * 130;
            int Scan(double degrees) => Enumerable.Range(0, table.LastPosition)
                .FirstOrDefault(at => table.BeamDegrees(at) >= degrees, table.LastPosition);

            Assert.InRange(table.RoundUp(wanted), Scan(wanted * (1 - 1e-6)), Scan(wanted * (1 + 1e-6)));
        }
    }

    [Fact]
    public void Falling_pulses_are_followed_and_half_way_is_the_geometric_mean()
    {
        var driver = new BeamDriver(_pins);
        driver.Configure(Table(AntennaKind.Pwm, (2000, 10), (1000, 90)), 1, 180);
        Assert.Equal(1000, _pins.Pulse);

        driver.Set(driver.RoundUp(29.99));

        Assert.Equal(1500, _pins.Pulse);
        Assert.Equal(30, driver.BeamDegrees, 1e-4);
    }

    [Theory]
    [InlineData(10, 180, 0, 2)]
    [InlineData(31, 89, 1, 1)]
    [InlineData(60, 90, 1, 2)]
    [InlineData(40, 50, 1, 1)]
    [InlineData(100, 120, 2, 2)]
    public void Only_beams_within_the_limits_are_used_starting_from_the_widest(double min, double max, int narrowest, int widest)
    {
        var driver = new BeamDriver(_pins);
        driver.Configure(Table(AntennaKind.Switched, (0, 30), (0, 60), (0, 90)), min, max);

        Assert.Equal((widest, narrowest, widest), (_pins.Lines, driver.RoundUp(1), driver.RoundUp(179)));
    }

    [Theory]
    [InlineData(1200, 20)]
    [InlineData(1101, 30)]
    [InlineData(900, 30)]
    public void A_point_out_of_order_is_refused(int pulse, double degrees) =>
        Assert.False(Table(AntennaKind.Pwm, (1000, 10), (1100, 20)).TryAdd(pulse, degrees));

    private static AntennaCalibration Table(AntennaKind kind, params (int Pulse, double Degrees)[] points)
    {
        var table = new AntennaCalibration();
        table.Clear(kind);
        Assert.All(points, point => Assert.True(table.TryAdd(point.Pulse, point.Degrees)));
        return table;
    }
}
