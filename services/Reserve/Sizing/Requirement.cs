using Headroom.V1;

namespace Headroom.Reserve;

/// <summary>One period's reserve in one direction.</summary>
internal sealed record Requirement(double Mw, SizingEvidence? Evidence = null);
