using UavOnboard.SimHost.Flight;
using UavOnboard.SimHost.Flight.Rules;
using UavOnboard.SimHost.World;

namespace UavOnboard.SimHost.Tests.Flight;

public class ArrivalTests
{
    private static readonly Setpoint Climb = new(new Vector(0, 0, 42), SetpointKind.Vertical, true, 0);
    private static readonly Setpoint Hover = new(new Vector(30, 0, 80), SetpointKind.Elsewhere, true, 0);

    private readonly Arrival _arrival = new();

    [Fact]
    public void The_top_of_the_first_climb_is_not_an_arrival_and_a_later_departure_does_not_undo_one()
    {
        _arrival.Observe(20, Climb.Point, Climb);
        _arrival.Observe(21, Climb.Point, Hover);
        _arrival.Observe(39, Hover.Point - new Vector(0, 0, 2.1), Hover);
        Assert.Null(_arrival.Seconds);

        _arrival.Observe(40, Hover.Point - new Vector(0, 0, 1.9), Hover);
        _arrival.Observe(41, Hover.Point, null);
        Assert.Equal((40, false), (_arrival.Seconds, _arrival.IsOnStation));
    }

    [Fact]
    public void A_hover_point_straight_above_home_counts_from_when_it_was_reached()
    {
        _arrival.Observe(20, Climb.Point, Climb);
        _arrival.Observe(30, Climb.Point, Climb);
        _arrival.Observe(31, Climb.Point, Hover);

        Assert.Equal(20, _arrival.Seconds);
    }

    [Fact]
    public void A_hold_below_the_least_height_is_not_an_arrival()
    {
        var hold = new Setpoint(new Vector(0, 0, 10), SetpointKind.Hold, IsWithinLimits: false, 0);

        _arrival.Observe(20, hold.Point, hold);

        Assert.Null(_arrival.Seconds);
    }
}
