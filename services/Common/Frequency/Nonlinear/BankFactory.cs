using Headroom.Grid.Frequency.Governors;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Makes the bank that steps the machines of one governor model.</summary>
internal static class BankFactory
{
    public static Bank CreateBank(this GovernorModel model, int machines) => model.Accept(new Visitor(machines));

    private sealed class Visitor(int machines) : IGovernorVisitor<Bank>
    {
        public Bank Visit<T>()
            where T : unmanaged, IGovernor<T> => new Bank<T>(machines);
    }
}
