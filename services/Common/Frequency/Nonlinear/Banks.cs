using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using Headroom.Grid.Frequency.Governors;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>A bank for each model of a fleet: the working memory of one simulation at a time.</summary>
internal sealed class Banks
{
    private readonly Dictionary<GovernorModel, (Bank Bank, int Room)> byModel = [];
    private (Bank Bank, int Machines)[] loaded = [];

    /// <param name="settings">With those of one model next to each other.</param>
    /// <param name="step">The time step.</param>
    public void Load(ReadOnlySpan<Setting> settings, TimeStep step)
    {
        var inUse = new List<(Bank, int)>();
        while (settings.Length > 0)
        {
            var model = settings[0].Machine.Model;
            var count = 1;
            while (count < settings.Length && settings[count].Machine.Model == model)
            {
                count++;
            }

            if (byModel.GetValueOrDefault(model).Room < count)
            {
                byModel[model] = (model.CreateBank(2 * count), 2 * count);
            }

            var bank = byModel[model].Bank;
            bank.Load(settings[..count], step);
            inUse.Add((bank, count));
            settings = settings[count..];
        }

        loaded = [.. inUse];
    }

    public void Restart()
    {
        foreach (var (bank, _) in loaded)
        {
            bank.Restart();
        }
    }

    /// <summary>The fleet's mean extra MW over the next step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Step(double fallHz, double fallHzPerS)
    {
        Signal extraMw = 0;
        foreach (var (bank, _) in loaded)
        {
            extraMw += bank.Step(fallHz, fallHzPerS);
        }

        return extraMw.Sum();
    }

    /// <summary>Each machine's mean extra MW over the next step.</summary>
    public double[] StepEach(double fallHz, double fallHzPerS) => WeightedSumsMw([(fallHz, fallHzPerS)], [1]);

    /// <summary>Each machine's weighted sum of extra MW over the steps, when it is fed a given frequency.</summary>
    public double[] PlayBack(IReadOnlyList<(double FallHz, double FallHzPerS)> inputs, double[] weights)
    {
        Restart();
        return WeightedSumsMw(inputs, weights);
    }

    private double[] WeightedSumsMw(IReadOnlyList<(double FallHz, double FallHzPerS)> inputs, double[] weights)
    {
        var sumsMw = new List<double>();
        foreach (var (bank, count) in loaded)
        {
            var sums = new Signal[(count + Signal.Lanes - 1) / Signal.Lanes];
            for (var step = 0; step < weights.Length; step++)
            {
                bank.Step(inputs[step].FallHz, inputs[step].FallHzPerS, weights[step], sums);
            }

            for (var i = 0; i < count; i++)
            {
                sumsMw.Add(sums[i / Signal.Lanes][i % Signal.Lanes]);
            }
        }

        return [.. sumsMw];
    }
}
