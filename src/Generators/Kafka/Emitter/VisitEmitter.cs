namespace Tickwire.Generators.Kafka;

/// <summary>Writes the method that shows a struct's marked fields to a visitor. A struct with none beneath it gets none.</summary>
internal static class VisitEmitter
{
    private const string Parameters = "(global::Tickwire.KafkaEntityVisitor visitor, short version)";

    public static void Emit(StructScope scope)
    {
        var code = scope.Code;
        if (!scope.Struct.HasMarks)
        {
            return;
        }

        using (scope.IsRoot ? code.InheritDoc().Block("protected override void VisitFields" + Parameters) : code.Gap().Block("internal void VisitFields" + Parameters))
        {
            foreach (var field in scope.Struct.Fields.Where(field => field.Type.IsStruct ? scope.Message.StructOf(field).HasMarks : field.IsVisited))
            {
                string[] conditions = [.. new[] { field.Versions.Includes(scope.Known), IsPresent(field) }.Where(condition => condition != Condition.True)];
                if (!conditions.Contains(Condition.False))
                {
                    using (conditions.Length == 0 ? default : code.Gap().Block($"if ({string.Join(" && ", conditions)})"))
                    {
                        EmitVisit(scope, field);
                    }
                }
            }
        }
    }

    private static string IsPresent(KafkaField field) => field.IsNullable ? $"{field.Names.Property} is not null" : Condition.True;

    private static void EmitVisit(StructScope scope, KafkaField field)
    {
        var (code, property) = (scope.Code, field.Names.Property);
        if (field.EntityType == EntityTypes.BrokerHost)
        {
            var port = Sibling(EntityTypes.BrokerPort)!;
            code.Line($"var address = visitor.VisitBroker({Sibling(EntityTypes.BrokerId)?.Names.Property ?? "-1"}, {property}, {port.Names.Property});");
            code.Line($"({property}, {port.Names.Property}) = (address.Host, {(port.Type.Size == 2 ? "checked((ushort)address.Port)" : "address.Port")});");
        }
        else if (field.IsArray)
        {
            using (code.Gap().Block($"for (int index = 0; index < {field.Names.Backing}?.Count; index++)"))
            {
                code.Line(Visit($"{field.Names.Backing}[index]"));
            }
        }
        else
        {
            code.Line(Visit(property));
        }

        KafkaField? Sibling(string entity) => scope.Struct.Fields.FirstOrDefault(other => other.EntityType == entity && !other.IsArray);

        string Visit(string value) => field.Type.Kind switch
        {
            KafkaKind.Struct => $"{value}.VisitFields(visitor, version);",
            KafkaKind.Uuid => $"{value} = visitor.VisitTopicId({value});",
            _ => $"{value} = visitor.VisitName(global::Tickwire.KafkaEntity.{CSharp.UpperFirst(field.EntityType!)}, {value});",
        };
    }
}
