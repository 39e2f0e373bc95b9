using MathNet.Numerics.LinearAlgebra;

namespace Headroom.Grid.Frequency.Reheat;

/// <summary>
/// One resource's lags over one time step, solved exactly for an input that is a cubic in time, however stiff they are.
/// Each row gives a quantity at the step's end.
/// </summary>
internal readonly struct LagStep
{
    // A lag this short is a plain wire.
    private const double NegligibleS = 1e-9;

    // The augmented state: three lags, the answer's integral, then the input and its three derivatives.
    private const int IntegralIndex = 3;
    private const int InputIndex = 4;
    private const int Size = 8;

    public readonly Row Governor;
    public readonly Row Turbine;
    public readonly Row Reheater;
    public readonly Row Answer;
    public readonly Row AnswerIntegral;

    public LagStep(ResponseDynamics dynamics, double stepS)
    {
        var rates = Matrix<double>.Build.Dense(Size, Size);
        var governor = AddLag(rates, 0, dynamics.GovernorS, Unit(InputIndex));
        var turbine = AddLag(rates, 1, dynamics.TurbineS, governor);
        var reheater = AddLag(rates, 2, dynamics.ReheatS, turbine);
        var answer = (dynamics.HpFraction * turbine) + ((1 - dynamics.HpFraction) * reheater);
        rates.SetRow(IntegralIndex, answer);
        rates *= stepS;

        // The input's derivatives are with respect to the share of the step that has passed.
        for (var order = 0; order < 3; order++)
        {
            rates[InputIndex + order, InputIndex + order + 1] = 1;
        }

        var transition = Exponential(rates);
        Governor = new Row(transition.Row(0), stepS);
        Turbine = new Row(transition.Row(1), stepS);
        Reheater = new Row(transition.Row(2), stepS);
        Answer = new Row(answer * transition, stepS);
        AnswerIntegral = new Row(transition.Row(IntegralIndex), stepS);
    }

    private static Vector<double> Unit(int index) => Vector<double>.Build.Dense(Size, i => i == index ? 1 : 0);

    /// <returns>The lag's output, as weights on the augmented state.</returns>
    private static Vector<double> AddLag(Matrix<double> rates, int index, double timeConstantS, Vector<double> input)
    {
        if (timeConstantS < NegligibleS)
        {
            return input;
        }

        rates.SetRow(index, (input - Unit(index)) / timeConstantS);
        return Unit(index);
    }

    /// <summary>Scaling and squaring, on exp(A) − I so that slow lags keep their digits beside stiff ones.</summary>
    private static Matrix<double> Exponential(Matrix<double> rates)
    {
        var squarings = Math.ILogB(rates.InfinityNorm()) + 4;
        var scaled = rates * Math.ScaleB(1, -squarings);
        var term = scaled;
        var growth = scaled;
        for (var order = 2; order <= 12; order++)
        {
            term = term * scaled / order;
            growth += term;
        }

        for (var i = 0; i < squarings; i++)
        {
            growth = (2 * growth) + (growth * growth);
        }

        return growth + Matrix<double>.Build.DenseIdentity(Size);
    }

    /// <summary>Weights on the lags at the step's start, and on the input's value and slope at both of its ends.</summary>
    internal readonly struct Row(Vector<double> weights, double stepS)
    {
        public readonly double Governor = weights[0];
        public readonly double Turbine = weights[1];
        public readonly double Reheater = weights[2];
        public readonly double Start = weights[4] - (6 * weights[6]) + (12 * weights[7]);
        public readonly double StartSlope = stepS * (weights[5] - (4 * weights[6]) + (6 * weights[7]));
        public readonly double End = (6 * weights[6]) - (12 * weights[7]);
        public readonly double EndSlope = stepS * ((6 * weights[7]) - (2 * weights[6]));
    }
}
