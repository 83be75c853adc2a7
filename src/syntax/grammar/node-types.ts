// Generated from the grammar's node-types.json by `npm run node-types`. Do not edit.

interface Parent<Child> {
  readonly start: number;
  readonly end: number;
  /** In order, with the fields. */
  readonly children: readonly Child[];
}

export interface AddressSpaceNode extends Parent<ExpressionNode> {
  readonly kind: "address_space";
}

export interface AnonymousStructInitializerNode extends Parent<InitializerListNode> {
  readonly kind: "anonymous_struct_initializer";
}

export interface AnyframeTypeNode extends Parent<TypeExpressionNode> {
  readonly kind: "anyframe_type";
}

export interface ArgumentsNode extends Parent<ExpressionNode> {
  readonly kind: "arguments";
}

export interface ArrayTypeNode extends Parent<ExpressionNode> {
  readonly kind: "array_type";
}

export interface AsmClobbersNode extends Parent<MultilineStringNode | StringNode> {
  readonly kind: "asm_clobbers";
}

export interface AsmExpressionNode extends Parent<AsmOutputNode | ExpressionNode> {
  readonly kind: "asm_expression";
}

export interface AsmInputNode extends Parent<AsmClobbersNode | AsmInputItemNode> {
  readonly kind: "asm_input";
}

export interface AsmInputItemNode extends Parent<
  ExpressionNode | IdentifierNode | MultilineStringNode | StringNode
> {
  readonly kind: "asm_input_item";
}

export interface AsmOutputNode extends Parent<AsmInputNode | AsmOutputItemNode> {
  readonly kind: "asm_output";
}

export interface AsmOutputItemNode extends Parent<
  IdentifierNode | MultilineStringNode | StringNode | TypeExpressionNode
> {
  readonly kind: "asm_output_item";
}

export interface AssignmentExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "assignment_expression";
  readonly left: ExpressionNode;
  readonly right: ExpressionNode;
}

export interface AsyncExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "async_expression";
}

export interface AwaitExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "await_expression";
}

export interface BinaryExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "binary_expression";
  readonly left: ExpressionNode;
  readonly right: ExpressionNode;
}

export interface BlockNode extends Parent<StatementNode> {
  readonly kind: "block";
}

export interface BlockExpressionNode extends Parent<BlockNode | BlockLabelNode> {
  readonly kind: "block_expression";
}

export interface BlockLabelNode extends Parent<IdentifierNode> {
  readonly kind: "block_label";
}

export interface BooleanNode extends Parent<never> {
  readonly kind: "boolean";
}

export interface BreakExpressionNode extends Parent<BreakLabelNode | ExpressionNode> {
  readonly kind: "break_expression";
}

export interface BreakLabelNode extends Parent<IdentifierNode> {
  readonly kind: "break_label";
}

export interface BuiltinFunctionNode extends Parent<ArgumentsNode | BuiltinIdentifierNode> {
  readonly kind: "builtin_function";
}

export interface BuiltinTypeNode extends Parent<never> {
  readonly kind: "builtin_type";
}

export interface ByteAlignmentNode extends Parent<ExpressionNode> {
  readonly kind: "byte_alignment";
}

export interface CallExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "call_expression";
  readonly function: ExpressionNode;
}

export interface CallingConventionNode extends Parent<ExpressionNode> {
  readonly kind: "calling_convention";
}

export interface CatchExpressionNode extends Parent<ExpressionNode | PayloadNode> {
  readonly kind: "catch_expression";
}

export interface CharacterNode extends Parent<CharacterContentNode | EscapeSequenceNode> {
  readonly kind: "character";
}

export interface ComptimeDeclarationNode extends Parent<BlockNode> {
  readonly kind: "comptime_declaration";
}

export interface ComptimeExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "comptime_expression";
}

export interface ComptimeStatementNode extends Parent<
  BlockNode | BlockLabelNode | ExpressionStatementNode | VariableDeclarationNode
> {
  readonly kind: "comptime_statement";
}

export interface ComptimeTypeExpressionNode extends Parent<TypeExpressionNode> {
  readonly kind: "comptime_type_expression";
}

export interface ContainerFieldNode extends Parent<
  | ByteAlignmentNode
  | ExpressionNode
  | ComptimeTypeExpressionNode
  | IfTypeExpressionNode
  | PrimaryTypeExpressionNode
> {
  readonly kind: "container_field";
  readonly name: ComptimeTypeExpressionNode | IfTypeExpressionNode | PrimaryTypeExpressionNode;
  readonly type?: ComptimeTypeExpressionNode | IfTypeExpressionNode | PrimaryTypeExpressionNode;
}

export interface ContinueExpressionNode extends Parent<BreakLabelNode | ExpressionNode> {
  readonly kind: "continue_expression";
}

export interface DeferStatementNode extends Parent<BlockNode | BlockLabelNode | ExpressionStatementNode> {
  readonly kind: "defer_statement";
}

export interface DereferenceExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "dereference_expression";
}

export interface ElseClauseNode extends Parent<PayloadNode | StatementNode> {
  readonly kind: "else_clause";
  readonly alternative: StatementNode;
}

export interface EnumDeclarationNode extends Parent<
  | ComptimeDeclarationNode
  | ContainerFieldNode
  | ExpressionNode
  | FunctionDeclarationNode
  | TestDeclarationNode
  | UsingNamespaceDeclarationNode
  | VariableDeclarationNode
> {
  readonly kind: "enum_declaration";
}

export interface ErrdeferStatementNode extends Parent<
  BlockNode | BlockLabelNode | ExpressionStatementNode | PayloadNode
> {
  readonly kind: "errdefer_statement";
}

export interface ErrorSetDeclarationNode extends Parent<IdentifierNode> {
  readonly kind: "error_set_declaration";
}

export interface ErrorTypeNode extends Parent<IdentifierNode> {
  readonly kind: "error_type";
}

export interface ErrorUnionTypeNode extends Parent<TypeExpressionNode> {
  readonly kind: "error_union_type";
  readonly error?: TypeExpressionNode;
  readonly ok: TypeExpressionNode;
}

export interface ExpressionStatementNode extends Parent<ExpressionNode> {
  readonly kind: "expression_statement";
}

export interface FieldExpressionNode extends Parent<IdentifierNode | ExpressionNode> {
  readonly kind: "field_expression";
  readonly member: IdentifierNode;
  readonly object?: ExpressionNode;
}

export interface FieldInitializerNode extends Parent<ExpressionNode | IdentifierNode> {
  readonly kind: "field_initializer";
}

export interface ForExpressionNode extends Parent<BlockLabelNode | ExpressionNode | PayloadNode> {
  readonly kind: "for_expression";
}

export interface ForStatementNode extends Parent<
  ElseClauseNode | ExpressionNode | PayloadNode | BlockExpressionNode
> {
  readonly kind: "for_statement";
  readonly body: BlockExpressionNode | ExpressionNode;
}

export interface FunctionDeclarationNode extends Parent<
  | AddressSpaceNode
  | ByteAlignmentNode
  | CallingConventionNode
  | LinkSectionNode
  | ParametersNode
  | StringNode
  | BlockNode
  | IdentifierNode
  | ComptimeTypeExpressionNode
  | IfTypeExpressionNode
  | TypeExpressionNode
> {
  readonly kind: "function_declaration";
  readonly body?: BlockNode;
  readonly name?: IdentifierNode;
  readonly type: ComptimeTypeExpressionNode | IfTypeExpressionNode | TypeExpressionNode;
}

export interface FunctionSignatureNode extends Parent<
  | AddressSpaceNode
  | ByteAlignmentNode
  | CallingConventionNode
  | LinkSectionNode
  | ParametersNode
  | IdentifierNode
  | ComptimeTypeExpressionNode
  | IfTypeExpressionNode
  | TypeExpressionNode
> {
  readonly kind: "function_signature";
  readonly name?: IdentifierNode;
  readonly type: ComptimeTypeExpressionNode | IfTypeExpressionNode | TypeExpressionNode;
}

export interface IdentifierNode extends Parent<StringNode> {
  readonly kind: "identifier";
}

export interface IfExpressionNode extends Parent<ExpressionNode | PayloadNode> {
  readonly kind: "if_expression";
  readonly condition: ExpressionNode;
}

export interface IfStatementNode extends Parent<
  ElseClauseNode | PayloadNode | BlockExpressionNode | ExpressionNode
> {
  readonly kind: "if_statement";
  readonly body: BlockExpressionNode | ExpressionNode;
  readonly condition: ExpressionNode;
}

export interface IfTypeExpressionNode extends Parent<PayloadNode | TypeExpressionNode | ExpressionNode> {
  readonly kind: "if_type_expression";
  readonly condition: ExpressionNode;
}

export interface IndexExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "index_expression";
  readonly index: ExpressionNode;
  readonly object: ExpressionNode;
  readonly sentinel?: ExpressionNode;
}

export interface InitializerListNode extends Parent<ExpressionNode | FieldInitializerNode> {
  readonly kind: "initializer_list";
}

export interface LabeledStatementNode extends Parent<
  BlockNode | BlockLabelNode | ForStatementNode | WhileStatementNode
> {
  readonly kind: "labeled_statement";
}

export interface LabeledTypeExpressionNode extends Parent<BlockNode | BlockLabelNode> {
  readonly kind: "labeled_type_expression";
}

export interface LinkSectionNode extends Parent<ExpressionNode> {
  readonly kind: "link_section";
}

export interface MultilineStringNode extends Parent<never> {
  readonly kind: "multiline_string";
}

export interface NosuspendExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "nosuspend_expression";
}

export interface NosuspendStatementNode extends Parent<BlockNode | BlockLabelNode | ExpressionStatementNode> {
  readonly kind: "nosuspend_statement";
}

export interface NullCoercionExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "null_coercion_expression";
}

export interface NullableTypeNode extends Parent<
  ComptimeTypeExpressionNode | IfTypeExpressionNode | TypeExpressionNode
> {
  readonly kind: "nullable_type";
}

export interface OpaqueDeclarationNode extends Parent<
  | ComptimeDeclarationNode
  | ContainerFieldNode
  | FunctionDeclarationNode
  | TestDeclarationNode
  | UsingNamespaceDeclarationNode
  | VariableDeclarationNode
> {
  readonly kind: "opaque_declaration";
}

export interface ParameterNode extends Parent<
  IdentifierNode | ComptimeTypeExpressionNode | IfTypeExpressionNode | TypeExpressionNode
> {
  readonly kind: "parameter";
  readonly name?: IdentifierNode;
  readonly type?: ComptimeTypeExpressionNode | IfTypeExpressionNode | TypeExpressionNode;
}

export interface ParametersNode extends Parent<ParameterNode> {
  readonly kind: "parameters";
}

export interface ParenthesizedExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "parenthesized_expression";
}

export interface PayloadNode extends Parent<IdentifierNode> {
  readonly kind: "payload";
}

export interface PointerTypeNode extends Parent<AddressSpaceNode | ExpressionNode> {
  readonly kind: "pointer_type";
}

export interface RangeExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "range_expression";
  readonly left: ExpressionNode;
  readonly right?: ExpressionNode;
}

export interface ResumeExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "resume_expression";
}

export interface ReturnExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "return_expression";
}

export interface SliceTypeNode extends Parent<
  AddressSpaceNode | ByteAlignmentNode | TypeExpressionNode | ExpressionNode
> {
  readonly kind: "slice_type";
  readonly sentinel?: ExpressionNode;
}

export interface SourceFileNode extends Parent<
  | ComptimeDeclarationNode
  | ContainerFieldNode
  | FunctionDeclarationNode
  | TestDeclarationNode
  | UsingNamespaceDeclarationNode
  | VariableDeclarationNode
> {
  readonly kind: "source_file";
}

export interface StringNode extends Parent<EscapeSequenceNode | StringContentNode> {
  readonly kind: "string";
}

export interface StructDeclarationNode extends Parent<
  | ComptimeDeclarationNode
  | ContainerFieldNode
  | ExpressionNode
  | FunctionDeclarationNode
  | TestDeclarationNode
  | UsingNamespaceDeclarationNode
  | VariableDeclarationNode
> {
  readonly kind: "struct_declaration";
}

export interface StructInitializerNode extends Parent<InitializerListNode | PrimaryTypeExpressionNode> {
  readonly kind: "struct_initializer";
}

export interface SuspendStatementNode extends Parent<BlockNode | BlockLabelNode | ExpressionStatementNode> {
  readonly kind: "suspend_statement";
}

export interface SwitchCaseNode extends Parent<ExpressionNode | PayloadNode> {
  readonly kind: "switch_case";
}

export interface SwitchExpressionNode extends Parent<BlockLabelNode | ExpressionNode | SwitchCaseNode> {
  readonly kind: "switch_expression";
}

export interface TestDeclarationNode extends Parent<BlockNode | IdentifierNode | StringNode> {
  readonly kind: "test_declaration";
}

export interface TryExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "try_expression";
}

export interface UnaryExpressionNode extends Parent<ExpressionNode> {
  readonly kind: "unary_expression";
  readonly argument: ExpressionNode;
}

export interface UnionDeclarationNode extends Parent<
  | ComptimeDeclarationNode
  | ContainerFieldNode
  | ExpressionNode
  | FunctionDeclarationNode
  | TestDeclarationNode
  | UsingNamespaceDeclarationNode
  | VariableDeclarationNode
> {
  readonly kind: "union_declaration";
}

export interface UsingNamespaceDeclarationNode extends Parent<ExpressionNode> {
  readonly kind: "using_namespace_declaration";
}

export interface VariableDeclarationNode extends Parent<
  | AddressSpaceNode
  | ByteAlignmentNode
  | ExpressionNode
  | IdentifierNode
  | LinkSectionNode
  | StringNode
  | ComptimeTypeExpressionNode
  | IfTypeExpressionNode
  | TypeExpressionNode
> {
  readonly kind: "variable_declaration";
}

export interface WhileExpressionNode extends Parent<BlockLabelNode | ExpressionNode | PayloadNode> {
  readonly kind: "while_expression";
  readonly condition: ExpressionNode;
}

export interface WhileStatementNode extends Parent<
  ElseClauseNode | ExpressionNode | PayloadNode | BlockExpressionNode
> {
  readonly kind: "while_statement";
  readonly body: BlockExpressionNode | ExpressionNode;
  readonly condition: ExpressionNode;
}

export interface BuiltinIdentifierNode extends Parent<never> {
  readonly kind: "builtin_identifier";
}

export interface CharacterContentNode extends Parent<never> {
  readonly kind: "character_content";
}

export interface CommentNode extends Parent<never> {
  readonly kind: "comment";
}

export interface EscapeSequenceNode extends Parent<never> {
  readonly kind: "escape_sequence";
}

export interface FloatNode extends Parent<never> {
  readonly kind: "float";
}

export interface IntegerNode extends Parent<never> {
  readonly kind: "integer";
}

export interface StringContentNode extends Parent<never> {
  readonly kind: "string_content";
}

export type ExpressionNode =
  | AsmExpressionNode
  | AssignmentExpressionNode
  | AsyncExpressionNode
  | AwaitExpressionNode
  | BinaryExpressionNode
  | BlockNode
  | BreakExpressionNode
  | CatchExpressionNode
  | ComptimeExpressionNode
  | ContinueExpressionNode
  | ForExpressionNode
  | IfExpressionNode
  | NosuspendExpressionNode
  | ResumeExpressionNode
  | ReturnExpressionNode
  | TryExpressionNode
  | TypeExpressionNode
  | UnaryExpressionNode
  | WhileExpressionNode;
export type PrimaryTypeExpressionNode =
  | AnyframeTypeNode
  | ArrayTypeNode
  | BooleanNode
  | BuiltinFunctionNode
  | BuiltinTypeNode
  | CallExpressionNode
  | CharacterNode
  | DereferenceExpressionNode
  | EnumDeclarationNode
  | ErrorTypeNode
  | ErrorUnionTypeNode
  | FieldExpressionNode
  | FloatNode
  | FunctionSignatureNode
  | IdentifierNode
  | IndexExpressionNode
  | IntegerNode
  | MultilineStringNode
  | NullCoercionExpressionNode
  | NullableTypeNode
  | OpaqueDeclarationNode
  | PointerTypeNode
  | RangeExpressionNode
  | SliceTypeNode
  | StringNode
  | StructDeclarationNode
  | SwitchExpressionNode
  | UnionDeclarationNode;
export type StatementNode =
  | ComptimeStatementNode
  | DeferStatementNode
  | ErrdeferStatementNode
  | ExpressionStatementNode
  | ForStatementNode
  | IfStatementNode
  | LabeledStatementNode
  | NosuspendStatementNode
  | SuspendStatementNode
  | SwitchExpressionNode
  | VariableDeclarationNode
  | WhileStatementNode;
export type TypeExpressionNode =
  | AnonymousStructInitializerNode
  | ErrorSetDeclarationNode
  | LabeledTypeExpressionNode
  | ParenthesizedExpressionNode
  | PrimaryTypeExpressionNode
  | StructInitializerNode;
export type GrammarNode =
  | AddressSpaceNode
  | AnonymousStructInitializerNode
  | AnyframeTypeNode
  | ArgumentsNode
  | ArrayTypeNode
  | AsmClobbersNode
  | AsmExpressionNode
  | AsmInputNode
  | AsmInputItemNode
  | AsmOutputNode
  | AsmOutputItemNode
  | AssignmentExpressionNode
  | AsyncExpressionNode
  | AwaitExpressionNode
  | BinaryExpressionNode
  | BlockNode
  | BlockExpressionNode
  | BlockLabelNode
  | BooleanNode
  | BreakExpressionNode
  | BreakLabelNode
  | BuiltinFunctionNode
  | BuiltinTypeNode
  | ByteAlignmentNode
  | CallExpressionNode
  | CallingConventionNode
  | CatchExpressionNode
  | CharacterNode
  | ComptimeDeclarationNode
  | ComptimeExpressionNode
  | ComptimeStatementNode
  | ComptimeTypeExpressionNode
  | ContainerFieldNode
  | ContinueExpressionNode
  | DeferStatementNode
  | DereferenceExpressionNode
  | ElseClauseNode
  | EnumDeclarationNode
  | ErrdeferStatementNode
  | ErrorSetDeclarationNode
  | ErrorTypeNode
  | ErrorUnionTypeNode
  | ExpressionStatementNode
  | FieldExpressionNode
  | FieldInitializerNode
  | ForExpressionNode
  | ForStatementNode
  | FunctionDeclarationNode
  | FunctionSignatureNode
  | IdentifierNode
  | IfExpressionNode
  | IfStatementNode
  | IfTypeExpressionNode
  | IndexExpressionNode
  | InitializerListNode
  | LabeledStatementNode
  | LabeledTypeExpressionNode
  | LinkSectionNode
  | MultilineStringNode
  | NosuspendExpressionNode
  | NosuspendStatementNode
  | NullCoercionExpressionNode
  | NullableTypeNode
  | OpaqueDeclarationNode
  | ParameterNode
  | ParametersNode
  | ParenthesizedExpressionNode
  | PayloadNode
  | PointerTypeNode
  | RangeExpressionNode
  | ResumeExpressionNode
  | ReturnExpressionNode
  | SliceTypeNode
  | SourceFileNode
  | StringNode
  | StructDeclarationNode
  | StructInitializerNode
  | SuspendStatementNode
  | SwitchCaseNode
  | SwitchExpressionNode
  | TestDeclarationNode
  | TryExpressionNode
  | UnaryExpressionNode
  | UnionDeclarationNode
  | UsingNamespaceDeclarationNode
  | VariableDeclarationNode
  | WhileExpressionNode
  | WhileStatementNode
  | BuiltinIdentifierNode
  | CharacterContentNode
  | CommentNode
  | EscapeSequenceNode
  | FloatNode
  | IntegerNode
  | StringContentNode;
