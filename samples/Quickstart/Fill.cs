using Quickstart.Fix;
using Tickwire;

namespace Quickstart;

/// <summary>The part of an ExecutionReport that a position keeper needs. It reads whole messages.</summary>
[Struct, FixMessage("8")]
internal sealed partial record Fill([FixField(55)] string Symbol, [FixField(54)] Side Side, [FixField(32)] decimal Quantity, [FixField(31)] decimal Price);
