namespace Headroom.Grid.Frequency.Governors;

/// <summary>Is given the struct behind a <see cref="GovernorModel"/>, so that a simulator can compile its loop for each model.</summary>
internal interface IGovernorVisitor<out TResult>
{
    TResult Visit<T>()
        where T : unmanaged, IGovernor<T>;
}
