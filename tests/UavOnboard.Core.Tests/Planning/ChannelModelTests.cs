using UavOnboard.Planning;

namespace UavOnboard.Core.Tests.Planning;

public class ChannelModelTests
{
    [Fact]
    public void Straight_below_in_a_suburb_the_loss_is_that_of_free_space_plus_a_tenth_of_a_decibel()
    {
        var channel = new ChannelModel();
        channel.Configure(new PlanParameters { Environment = Surroundings.Suburban, CarrierGigahertz = 2.4 });

        // Friis at 2.4 GHz and 100 m gives 80.052 dB.
        Assert.Equal(80.152, 10 * Math.Log10(channel.PathLoss(0, 100)), 0.001);
    }
}
