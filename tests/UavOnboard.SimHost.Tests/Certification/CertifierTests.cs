using System.Text.Json.Nodes;
using UavOnboard.Planning;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;
using UavOnboard.SimHost.World;

namespace UavOnboard.SimHost.Tests.Certification;

public class CertifierTests
{
    /// <summary>The exact model lets a beam fall short by a millionth.</summary>
    private const double ModelRounding = 1e-5;

    [Fact]
    public void The_bound_of_a_ring_is_just_below_its_closed_form()
    {
        Certificate proof = Certifier.Certify(TestFields.Ring(Presets.Paper(), 12, 40));

        double optimum = TestFields.PaperRingMilliwatts(12);
        Assert.Equal(CertificateStatus.Proved, proof.Status);
        Assert.InRange(proof.LowerBoundMilliwatts, optimum / 1.0011, optimum);
        Assert.Equal(40 / Math.Tan(Math.PI / 36), proof.Best!.HeightMeters, 5.0);
    }

    [Fact]
    public void A_single_beam_over_a_grid_is_proved_at_the_least_height_that_covers_its_corners()
    {
        PlanParameters parameters = Presets.Field();
        (parameters.PathLossExponent, parameters.NoiseDbm, parameters.EdgeMarginMeters) = (3, -94.5, 0);
        (parameters.BeamMinDegrees, parameters.BeamMaxDegrees) = (20, 20);
        (parameters.HeightMinMeters, parameters.HeightMaxMeters) = (60, 1000);
        double[] easts = [-10.06, -3.43, 3.21, 9.84, 16.47, 23.11, 29.74, 36.38, 43.01];
        double[] norths = [-29.85, -23.22, -16.58, -9.95, -3.32];
        Scenario grid = TestFields.Of(parameters, norths.SelectMany(north => easts.Select(east => (east, north, 0.357))));

        Certificate proof = Certifier.Certify(grid, workLimit: 2_000_000);

        Assert.Equal(CertificateStatus.Proved, proof.Status);
        Assert.Equal(double.Hypot(53.07, 26.53) / 2 / double.TanPi(8 / 180.0), proof.Best!.HeightMeters, 0.2);
    }

    [Fact]
    public void No_point_of_a_box_beats_its_bound_and_a_point_is_bounded_exactly()
    {
        int compared = 0;
        for (int index = 0; index < 170; index++)
        {
            Scenario field = FieldGenerator.Generate(3, index);
            var relaxation = new BoxRelaxation(field);
            var model = new ExactModel(field);
            Random random = Seeds.Stream(4, index);
            Assert.Equal(model.InterferenceLoad >= 1, relaxation.IsOverloaded);
            HoverBox box = HoverBox.Above(field);
            for (int depth = 0; depth < 24 && !relaxation.IsOverloaded; depth++)
            {
                double Inside(Interval side) => random.OneOf(side.Low, side.High, random.Between(side.Low, side.High));
                (double east, double north, double height) = (Inside(box.East), Inside(box.North), Inside(box.Height));
                if (model.BestAt(east, north, height) is Deployment plan)
                {
                    double energy = model.WorstEnergyMilliwatts(plan.PowersMilliwatts);
                    BoxBound bound = relaxation.Bound(box);
                    BoxBound exact = relaxation.Bound(HoverBox.At(east, north, height));
                    Assert.InRange(bound.NeedMilliwatts, 0, energy * (1 + 1e-10));
                    Assert.InRange(bound.PowerMilliwatts, 0, plan.PowersMilliwatts.Max() * (1 + 1e-10));
                    Assert.Equal(energy, Math.Max(exact.NeedMilliwatts, relaxation.FloorMilliwatts), energy * 1e-10);
                    compared++;
                }

                (HoverBox first, HoverBox second) = box.Split(relaxation.Bound(box).ReachMeters);
                box = random.OneOf(first, second);
            }
        }

        Assert.InRange(compared, 1000, int.MaxValue);
    }

    [Fact]
    public void Brute_force_never_beats_the_bound_and_the_best_point_is_a_valid_plan_near_it()
    {
        Scenario[] fields = [.. Enumerable.Range(0, 85).Select(index => FieldGenerator.Generate(5, index))
            .Where(field => field.Devices.Count <= 36)];
        int infeasible = 0;
        foreach (Scenario field in fields)
        {
            Certificate proof = Certifier.Certify(field, tolerance: 0.01);

            Assert.True(proof.LowerBoundMilliwatts <= TestFields.BruteForce(field) * (1 + ModelRounding), field.Name);
            if (proof.Status == CertificateStatus.Infeasible)
            {
                infeasible++;
            }
            else
            {
                AssertProved(field, proof, 0.01);
            }
        }

        Assert.InRange(infeasible, 1, fields.Length / 3);
    }

    [Fact]
    public void Every_reference_optimum_is_bounded_from_below_within_one_percent()
    {
        using var folder = new ScratchFolder();
        foreach (JsonNode line in File.ReadLines(Repository.SharedFile("cases/plans.jsonl"))
            .Select(text => JsonNode.Parse(text)!))
        {
            Scenario field =
                FieldFile.Load(new FieldRequest(folder.Write("case.json", line["scenario"]!.ToJsonString())), _ => { });

            Certificate proof = Certifier.Certify(field, tolerance: 0.008);

            double optimum = (double?)line["optimum"]!["worst_energy_mw"] ?? double.PositiveInfinity;
            Assert.InRange(proof.LowerBoundMilliwatts, optimum * 0.99, optimum);
        }
    }

    [Theory]
    [InlineData(0, 0, 1000)]
    [InlineData(0, 0, 40)]
    [InlineData(0.001, 0.001, 1000)]
    [InlineData(50, 0, 1000)]
    [InlineData(0, 50, 40)]
    public void A_box_that_is_flat_or_a_line_or_a_point_is_proved_quickly(
        double eastMeters, double northMeters, double ceilingMeters)
    {
        PlanParameters parameters = Presets.Paper();
        parameters.NoiseDbm = -35;
        parameters.HeightMaxMeters = ceilingMeters;
        Scenario field = TestFields.Of(parameters, (9000, -7000, 0.4), (9000 + eastMeters, -7000 + northMeters, 0.1));

        Certificate proof = Certifier.Certify(field, workLimit: 5_000_000);

        AssertProved(field, proof, Certifier.DefaultTolerance);
        Assert.InRange(proof.LowerBoundMilliwatts, 0, TestFields.BruteForce(field));
    }

    [Theory]
    [InlineData(0.3, 0.3)]
    [InlineData(0, 0)]
    public void On_the_power_floor_the_bound_is_the_floor(double activity, double floorMilliwatts)
    {
        Certificate proof = Certifier.Certify(TestFields.Ring(Presets.Field(), 8, 20, activity));

        Assert.Equal(CertificateStatus.Proved, proof.Status);
        Assert.Equal(floorMilliwatts, proof.LowerBoundMilliwatts, 1e-8);
    }

    [Theory]
    [InlineData(0.99, false)]
    [InlineData(1.01, true)]
    public void Each_cause_of_infeasibility_is_proved_just_past_its_limit(double share, bool isInfeasible)
    {
        PlanParameters weak = Presets.Paper();
        weak.PowerMaxMilliwatts = TestFields.PaperRingMilliwatts(12) / 0.3 / share;
        PlanParameters crowded = Presets.Field();
        crowded.NoiseDbm = -120;
        crowded.SinrDb = 10 * Math.Log10(share / (11 * 0.3));
        PlanParameters narrow =
            Presets.Field().WithFixedBeams(2 * (double.RadiansToDegrees(Math.Atan((40 + 2) / 120.0)) + 2) / share);

        Assert.All([weak, crowded, narrow], parameters => Assert.Equal(
            isInfeasible ? CertificateStatus.Infeasible : CertificateStatus.Proved,
            Certifier.Certify(TestFields.Ring(parameters, 12, 40), tolerance: 0.01).Status));
    }

    [Fact]
    public void The_work_limit_stops_a_huge_field_with_a_bound_that_still_holds()
    {
        const int Count = 20_000;
        const double Activity = 0.001;
        Scenario field = TestFields.Ring(Presets.Paper(), Count, 40, Activity);

        Certificate proof = Certifier.Certify(field, workLimit: 1_000_000);

        Assert.Equal(CertificateStatus.Stopped, proof.Status);
        Assert.InRange(proof.LowerBoundMilliwatts, Activity * 0.999, TestFields.PaperRingMilliwatts(Count, Activity));
        Assert.InRange(proof.Boxes, 1, 51);
    }

    private static void AssertProved(Scenario field, Certificate proof, double tolerance)
    {
        var model = new ExactModel(field);
        Assert.Equal(CertificateStatus.Proved, proof.Status);
        Judgement judgement = model.Judge(model.BestAt(proof.Best!.EastMeters, proof.Best.NorthMeters, proof.Best.HeightMeters)!);
        Assert.Null(judgement.Fault);
        Assert.InRange(
            judgement.WorstEnergyMilliwatts, proof.LowerBoundMilliwatts, proof.LowerBoundMilliwatts * (1 + tolerance + 1e-8));
    }
}
