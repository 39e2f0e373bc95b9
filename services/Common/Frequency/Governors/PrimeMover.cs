namespace Headroom.Grid.Frequency.Governors;

/// <summary>The kind of turbine that a model stands for. It chooses the costs and ramps that an import assumes.</summary>
internal enum PrimeMover
{
    Steam,
    Gas,
    Hydro,
    Diesel,
}
