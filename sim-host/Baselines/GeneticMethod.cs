using MathNet.Numerics.Distributions;
using UavOnboard.SimHost.Certification;
using UavOnboard.SimHost.Fields;
using UavOnboard.SimHost.Planning;

namespace UavOnboard.SimHost.Baselines;

/// <summary>
/// The paper's second baseline: a real-coded genetic algorithm on P1 itself, with tournament selection, blend and line
/// crossover, Gaussian mutation and elitist survival. Broken constraints are penalised, and the answer is the best
/// individual that broke none.
/// </summary>
internal sealed class GeneticMethod
{
    /// <summary>A run takes time in K².</summary>
    public const int MostDevices = 200;

    // Chosen by comparing about 25 settings on generated fields.
    private const int PopulationSize = 40;
    private const int EliteSize = 2;
    private const int BaseGenerations = 600;
    private const int GenerationsPerGene = 30;
    private const double LineCrossoverShare = 0.1;
    private const double LineReach = 1.5;
    private const double LargestMutation = 0.3;
    private const double SmallestMutation = 0.003;
    private const double PenaltyFactor = 1.01;
    private const double LeastPenalty = 1;
    private const double GreatestPenalty = 1e4;

    private readonly ScaledProblem _problem;
    private readonly Random _random;
    private readonly double[] _constraints;
    private double _penalty = LeastPenalty;
    private double[]? _bestGenes;
    private double _bestMilliwatts = double.PositiveInfinity;

    private GeneticMethod(Scenario scenario, int seed)
    {
        _problem = new ScaledProblem(scenario);
        _random = Seeds.Stream(seed, 0);
        _constraints = new double[_problem.ConstraintCount];
    }

    public static MethodResult Solve(Scenario scenario, int seed) => new GeneticMethod(scenario, seed).Evolve();

    private MethodResult Evolve()
    {
        int generations = BaseGenerations + (GenerationsPerGene * _problem.VariableCount);
        Individual[] population = Fittest(Enumerable.Range(0, PopulationSize).Select(_ => Judge(RandomGenes())));
        for (int generation = 0; generation < generations; generation++)
        {
            // Hadj-Alouane and Bean's rule holds the population at the edge of the feasible set, where the optimum is.
            double penalty = population[0].Violation > 0 ? _penalty * PenaltyFactor : _penalty / PenaltyFactor;
            _penalty = Math.Clamp(penalty, LeastPenalty, GreatestPenalty);
            Individual[] parents = population;
            population =
                Fittest(parents.Take(EliteSize).Concat(Enumerable.Range(0, PopulationSize).Select(_ => Judge(Breed(parents)))));
        }

        return _bestGenes is null
            ? new MethodResult(null, 0, generations, $"in {generations} generations, no individual served every device")
            : new MethodResult(_problem.ToDeployment(_bestGenes), 0, generations);
    }

    private Individual[] Fittest(IEnumerable<Individual> candidates) =>
        [.. candidates.OrderBy(individual => individual.LogEnergy + (_penalty * individual.Violation)).Take(PopulationSize)];

    private double[] RandomGenes() => [.. Enumerable.Range(0, _problem.VariableCount).Select(_ => _random.NextDouble())];

    /// <summary>The population is sorted, so the lower of two indices wins the tournament.</summary>
    private double[] Select(Individual[] population) =>
        population[Math.Min(_random.Next(population.Length), _random.Next(population.Length))].Genes;

    private double[] Breed(Individual[] population)
    {
        double[] mother = Select(population);
        double[] father = Select(population);
        bool alongLine = _random.NextDouble() < LineCrossoverShare;
        double mix = Mix() * LineReach;
        double[] child = new double[mother.Length];
        for (int i = 0; i < child.Length; i++)
        {
            double gene = ((mother[i] + father[i]) / 2) + ((alongLine ? mix : Mix()) * (father[i] - mother[i]));
            if (_random.NextDouble() * child.Length < 1)
            {
                double spread = LargestMutation * Math.Pow(SmallestMutation / LargestMutation, _random.NextDouble());
                gene += Normal.Sample(_random, 0, spread);
            }

            child[i] = Math.Clamp(gene, 0, 1);
        }

        return child;
    }

    /// <summary>From the parents' middle, in units of the gap between them. This is BLX-0.5.</summary>
    private double Mix() => (2 * _random.NextDouble()) - 1;

    private Individual Judge(double[] genes)
    {
        double worstMilliwatts = _problem.Evaluate(genes, _constraints);
        double violation = 0;
        foreach (double constraint in _constraints)
        {
            violation += Math.Max(0, constraint);
        }

        if (violation == 0 && worstMilliwatts < _bestMilliwatts)
        {
            (_bestGenes, _bestMilliwatts) = (genes, worstMilliwatts);
        }

        return new Individual(genes, Math.Log(worstMilliwatts + double.Epsilon), violation);
    }

    private readonly record struct Individual(double[] Genes, double LogEnergy, double Violation);
}
