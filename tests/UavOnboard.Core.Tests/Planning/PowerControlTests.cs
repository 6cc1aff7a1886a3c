using UavOnboard.Planning;

namespace UavOnboard.Core.Tests.Planning;

public class PowerControlTests
{
    [Fact]
    public void The_closed_form_gives_the_powers_of_the_fixed_point_iteration()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Field field = Fields.Scattered(random, random.Next(1, 60), 300, 300);
            PlanParameters parameters = Fields.RandomParameters(random);
            parameters.PowerMaxMilliwatts = double.MaxValue;
            var channel = new ChannelModel();
            channel.Configure(parameters);
            var control = new PowerControl(field);
            control.SetTarget(ReferenceModel.Ratio(parameters.SinrDb), parameters.PowerMinMilliwatts);
            for (int k = 0; k < field.Count; k++)
            {
                control.Demand[k] =
                    control.Weight(k) * channel.PathLoss(double.Hypot(field.EastMeters[k], field.NorthMeters[k]), 90);
            }

            double interference = control.Solve(channel.NoiseOverGain(double.DegreesToRadians(150)));

            double[] expected = new ReferenceModel(field, parameters).LeastPowers(0, 0, 90, 150)!;
            Assert.All(expected, (power, k) => Assert.Equal(power, control.PowerMilliwatts(k, interference), power * 2e-5));
        }
    }
}
