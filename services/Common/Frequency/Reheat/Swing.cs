namespace Headroom.Grid.Frequency.Reheat;

/// <summary>
/// The swing equation from the moment when the deviation leaves the deadband. The deviation beyond the deadband is in
/// units of its steady value, so the loss matters only through <paramref name="DeadbandWidth"/>.
/// </summary>
/// <param name="StiffnessMwPerHz">Damping plus all response.</param>
/// <param name="InertiaS">2E/f0 over the stiffness: the swing's shortest time scale.</param>
/// <param name="Damping">A share of the stiffness.</param>
/// <param name="Responses">Shares of the stiffness, one for each kind of dynamics.</param>
/// <param name="StepLevel">The first time step is 2 to this power, in seconds.</param>
/// <param name="DeadbandWidth">From edge to edge. It acts only if the frequency swings back into it.</param>
internal readonly record struct Swing(
    double StiffnessMwPerHz, double InertiaS, double Damping, double[] Responses, int StepLevel, double DeadbandWidth = 0);
