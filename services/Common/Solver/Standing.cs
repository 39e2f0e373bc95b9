namespace Headroom.Solver;

/// <summary>Where a variable stands in a basis.</summary>
internal enum Standing : byte
{
    AtLower,
    AtUpper,
    Basic,
}
